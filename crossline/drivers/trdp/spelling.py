"""Finds misspelt and repeated names in a TRDP XML file.

Makers' files hold much that the bench does not read, so an unknown name is no mistake. One that
is nearly a name that we do read is: ignoring `scael` would lose a scale with no error.
"""

from crossline.drivers.trdp.attributes import Attributes
from crossline.files import XmlElement
from crossline.files.hints import nearest
from crossline.text import message

_SENDING = "qos ttl retries protocol reply-timeout confirm-timeout timeout-value"
_SAFETY = "smi1 smi2 udv rx-period tx-period n-rxsafe n-guard cm-thr lmi-max"
# For each element that is read: its attributes, and its children.
READ = {
    "device": ("", "bus-interface-list com-parameter-list data-set-list"),
    "bus-interface-list": ("", "bus-interface"),
    "bus-interface": ("", "pd-com-parameter md-com-parameter telegram"),
    "pd-com-parameter": (_SENDING, ""),
    "md-com-parameter": (_SENDING, ""),
    "telegram": (
        "name com-id data-set-id com-parameter-id",
        "pd-parameter md-parameter source destination",
    ),
    "pd-parameter": ("cycle timeout", ""),
    "md-parameter": ("reply-timeout confirm-timeout protocol", ""),
    "source": ("", "sdt-parameter"),
    "destination": ("", "sdt-parameter"),
    "sdt-parameter": (_SAFETY, ""),
    "com-parameter-list": ("", "com-parameter"),
    "com-parameter": ("id qos ttl retries", ""),
    "data-set-list": ("", "data-set"),
    "data-set": ("id name", "element"),
    "element": ("name type array-size scale offset", ""),
}
LOOKALIKES = ("sdtv4-parameter", "connect-timeout")
# The schema has a different name for the timeout in each of these two.
SWAPPED = {
    ("pd-parameter", "timeout-value"): "timeout",
    ("pd-com-parameter", "timeout"): "timeout-value",
}
SINGLE = ("pd-com-parameter", "md-com-parameter", "pd-parameter", "md-parameter", "sdt-parameter")


def check_spelling(node: XmlElement, read: Attributes) -> None:
    attributes, tags = (names.split() for names in READ[_tag(node)])
    given = {name.lower() for name in node.attrib}
    absent = [name for name in attributes if name not in given]
    if len(given) < len(node.attrib):
        read.refuse(node, message("trdp.attribute-twice"))
    for name in sorted(given.difference(attributes, LOOKALIKES)):
        meant = SWAPPED.get((_tag(node), name)) or nearest(name, absent, cutoff=0.8)
        if meant and meant in absent:
            read.misspelt(node, name, meant)
    seen: dict[str, XmlElement] = {}
    for inner in node:
        assert isinstance(inner, XmlElement)
        if (tag := _tag(inner)) in tags:
            check_spelling(inner, read)
            if tag in SINGLE and (first := seen.setdefault(tag, inner)) is not inner:
                read.refuse(inner, message("trdp.element-twice", line=first.line_number))
        elif tag not in LOOKALIKES and (meant := nearest(tag, tags, cutoff=0.8)):
            read.refuse(inner, message("trdp.unknown-element", meant=meant))


def _tag(node: XmlElement) -> str:
    return node.tag.rpartition("}")[2]
