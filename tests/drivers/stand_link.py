from contextlib import contextmanager

from crossline.drivers.link.deframer import Deframer
from crossline.drivers.link.frame import LinkFrame, encode
from crossline.emulator.devices.link import EmulatedLink
from tests.drivers.stands import Stand


@contextmanager
def link():
    deframer, heard = Deframer(), [0]

    def receive(unit, data):
        heard.extend(frame.reference_balise for frame in deframer.feed(data))

    def outputs():
        """A fault shows only in what the other unit gets."""
        units.send("ctcs", encode(LinkFrame("ctcs_to_cbtc", 1, "FS")))
        rewritten = heard[-1] == 7
        return {
            "ctcs.fault": "rewrite" if rewritten else "none",
            "ctcs.rewrite": "reference_balise=7" if rewritten else "",
        }

    def set_text(number):
        units.send("cbtc", encode(LinkFrame("cbtc_to_ctcs", 1, "AM", text=number)))

    def fault(kind):
        units.plug(kind is None)
        heard.append(0)

    with EmulatedLink(lambda unit, data: unit == "cbtc" and receive(unit, data)) as units:
        yield Stand(
            driver="link",
            settings=units.address | {"timeout": "60 s"},
            safe={"ctcs.fault": "none", "ctcs.rewrite": ""},
            energised={"ctcs.fault": "rewrite", "ctcs.rewrite": "reference_balise=7"},
            outputs=outputs,
            input="cbtc.text",
            values=(3, 4),
            set_input=set_text,
            fault=fault,
            faults=("unplugged",),
            emulated=False,  # Annex B gives a unit no way to name itself
        )


STANDS = {"link": link}
