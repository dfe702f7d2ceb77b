import socket
from contextlib import closing

from crossline.drivers.trdp.config import load_config


def udp_socket(host="127.0.0.1"):
    opened = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    opened.bind((host, 0))
    opened.settimeout(15)
    return closing(opened)


def address(opened):
    return "{}:{}".format(*opened.getsockname())


def free_port():
    with udp_socket() as opened:
        return opened.getsockname()[1]


def xml(data_sets, telegrams='<telegram name="t" com-id="1000" data-set-id="1000"/>'):
    return f"""<device host-name="test">
<bus-interface-list><bus-interface network-id="1" name="lo">{telegrams}</bus-interface>
</bus-interface-list><data-set-list>
{data_sets}
</data-set-list></device>""".encode()


def data_set(*elements, number=1000):
    """Each element is `name type`, and then any attributes."""
    nodes = [
        '<element name="{}" type="{}" {}/>'.format(*f"{element} ".split(" ", 2))
        for element in elements
    ]
    return f'<data-set id="{number}">{"".join(nodes)}</data-set>'


def layout(*elements, others=""):
    config = load_config("test.xml", xml(data_set(*elements) + others))
    return config.layout(config.telegram("t"))
