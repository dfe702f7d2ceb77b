"""A TRDP device configuration, from the XML format that the TCNOpen stack reads.

A mistake is a warning until a rig uses a telegram that depends on it. The file itself is refused
for a mistake outside its lists, or when its mistakes leave no telegram to use.
"""

from dataclasses import dataclass, replace

from crossline.drivers.trdp.attributes import Attributes, child, children
from crossline.drivers.trdp.dataset import DataSet
from crossline.drivers.trdp.dataset_xml import DataSetReader
from crossline.drivers.trdp.layout import DataSetLayout
from crossline.drivers.trdp.sdt import SdtParameters
from crossline.drivers.trdp.spelling import check_spelling
from crossline.errors import BadInput, Mistake
from crossline.files import XmlElement, in_order, read_xml, unknown
from crossline.files.hints import nearest
from crossline.text import AND, join, message
from crossline.values import MILLISECOND, SECOND, Ticks

LISTS = ("bus-interface-list", "com-parameter-list", "data-set-list")
DEFAULTS = ("pd-com-parameter", "md-com-parameter")


@dataclass(frozen=True)
class TelegramConfig:
    """For message data, `timeout` is the wait for a reply. A `cycle` of 0 is sent on request."""

    com_id: int
    name: str
    data_set_id: int
    line_number: int | None
    is_message: bool
    cycle: Ticks
    timeout: Ticks
    confirm_timeout: Ticks
    qos: int
    ttl: int
    retries: int
    tcp: bool
    sdt_received: SdtParameters | None
    sdt_sent: SdtParameters | None
    mistakes: tuple[Mistake, ...] = ()

    @property
    def flaw(self) -> str | None:
        if 0 < (time := min(self.cycle or self.timeout, self.timeout)) < MILLISECOND:
            return message("trdp.under-a-millisecond", time=time)
        return None


@dataclass(frozen=True)
class Config:
    file: str
    telegrams: tuple[TelegramConfig, ...]
    data_sets: dict[int, DataSet]
    warnings: tuple[Mistake, ...]

    @property
    def com_ids(self) -> list[int]:
        return sorted({telegram.com_id for telegram in self.telegrams if not telegram.mistakes})

    def telegram(self, key: str | int) -> TelegramConfig:
        """By name or comId. A comId listed twice, as on two interfaces, is its first entry."""
        found = [each for each in self.telegrams if str(key) in (each.name, str(each.com_id))]
        if not found:
            names = [each.name for each in self.telegrams]
            raise BadInput(Mistake(unknown("telegram", str(key), names), self.file))
        if len({(each.com_id, each.data_set_id) for each in found}) > 1:
            lines = join((str(each.line_number) for each in found), AND)
            raise BadInput(Mistake(message("trdp.ambiguous", key=key, lines=lines), self.file))
        return found[0]

    def data_set(self, telegram: TelegramConfig) -> DataSet:
        if telegram.mistakes:
            raise BadInput(*telegram.mistakes)
        data_set = self.data_sets.get(telegram.data_set_id)
        if data_set is None:
            cause = message("trdp.no-data-set", telegram=telegram.name)
            raise BadInput(Mistake(cause, self.file, telegram.line_number))
        if data_set.flaw:
            raise BadInput(data_set.flaw)
        return data_set

    def layout(self, telegram: TelegramConfig) -> DataSetLayout:
        return DataSetLayout(self.data_set(telegram))


def load_config(name: str, data: bytes) -> Config:
    root = read_xml(name, data)
    read = Attributes(name)
    if root.tag.rpartition("}")[2] != "device":
        raise BadInput(read.about(root, message("trdp.bad-root")))
    check_spelling(root, read)
    if outside := read.within(*_others(root, LISTS)):
        raise BadInput(*in_order(outside))
    data_sets = DataSetReader(root, read).data_sets()
    classes = {
        read.whole(n, "id"): n for n in children(root, "com-parameter-list", "com-parameter")
    }
    telegrams = []
    for interface in children(root, "bus-interface-list", "bus-interface"):
        defaults = {kind: children(interface, f"{kind}-com-parameter") for kind in ("pd", "md")}
        unknown_defaults = read.within(*_others(interface, DEFAULTS, but_like="telegram"))
        for node in children(interface, "telegram"):
            telegram = _telegram(read, node, defaults, classes)
            telegram = replace(telegram, mistakes=(*unknown_defaults, *telegram.mistakes))
            telegrams.append(telegram)
            if telegram.data_set_id and telegram.data_set_id not in data_sets:
                cause = message("trdp.data-set-missing", number=telegram.data_set_id)
                read.warnings.append(read.about(node, cause))
            if telegram.flaw:
                read.warnings.append(read.about(node, telegram.flaw))
    mistakes = read.within(root)
    broken = {number for number, data_set in data_sets.items() if data_set.flaw}
    if mistakes and all(each.mistakes or each.data_set_id in broken for each in telegrams):
        raise BadInput(*in_order(mistakes))
    return Config(name, tuple(telegrams), data_sets, tuple(in_order(mistakes + read.warnings)))


def _others(parent: XmlElement, tags: tuple[str, ...], but_like: str = "") -> list[XmlElement]:
    """The children with none of these tags. A misspelt one may have been meant as one of them."""
    return [
        node
        for node in parent
        if isinstance(node, XmlElement)
        and (tag := node.tag.rpartition("}")[2]) not in tags
        and not nearest(tag, [but_like], cutoff=0.8)
    ]


def _telegram(
    read: Attributes,
    node: XmlElement,
    defaults: dict[str, list[XmlElement]],
    classes: dict[int, XmlElement],
) -> TelegramConfig:
    process, md_node = child(node, "pd-parameter"), child(node, "md-parameter")
    is_message = process is None and md_node is not None
    usuals = defaults["md" if is_message else "pd"]
    usual = usuals[0] if usuals else None
    own = classes.get(number := read.whole(node, "com-parameter-id", 0))
    if number and own is None:
        read.warnings.append(read.about(node, message("trdp.com-parameter-missing", number=number)))
    confirm = read.whole(md_node, "confirm-timeout", 0) or read.whole(usual, "confirm-timeout", 0)
    if is_message:
        timeout = read.whole(md_node, "reply-timeout", 0)
        timeout = timeout or read.whole(usual, "reply-timeout", 0) or 5 * SECOND
    else:
        timeout = read.whole(process, "timeout", 0)
        timeout = timeout or read.whole(usual, "timeout-value", 0) or 100 * MILLISECOND
    protocol = read.text(md_node, "protocol") or read.text(usual, "protocol") or "UDP"
    if protocol.upper() not in ("UDP", "TCP"):
        read.refuse(node, message("trdp.bad-protocol", protocol=protocol))
    com_id = read.whole(node, "com-id")
    received = _sdt(read, child(node, "source", "sdt-parameter"))
    sent = _sdt(read, child(node, "destination", "sdt-parameter"))
    name = read.text(node, "name") or str(com_id)
    if process is None and md_node is None:
        read.warnings.append(read.about(node, message("trdp.no-parameter", telegram=name)))
    telegram = TelegramConfig(
        com_id=com_id,
        name=name,
        data_set_id=read.whole(node, "data-set-id", 0),
        line_number=node.line_number,
        is_message=is_message,
        cycle=read.whole(process, "cycle"),
        timeout=timeout,
        confirm_timeout=confirm or SECOND,
        qos=read.whole(own, "qos", read.whole(usual, "qos", 3 if is_message else 5, 7), 7),
        ttl=read.whole(own, "ttl", read.whole(usual, "ttl", 64, 255), 255),
        retries=read.whole(own, "retries", read.whole(usual, "retries", 2, 255), 255),
        tcp=protocol.upper() == "TCP",
        sdt_received=received or sent,
        sdt_sent=sent or received,
    )
    return replace(telegram, mistakes=tuple(read.within(node, *usuals, own)))


def _sdt(read: Attributes, node: XmlElement | None) -> SdtParameters | None:
    if node is None:
        return None
    # The schema says 256 for version 1.0, while files in use give the major number alone.
    version = read.whole(node, "udv", highest=0xFFFF)
    periods = [read.whole(node, name) * MILLISECOND for name in ("rx-period", "tx-period")]
    if not all(periods):
        read.refuse(node, message("trdp.bad-periods"))
    return SdtParameters(
        smi=read.whole(node, "smi1"),
        version=version >> 8 or version,
        rx_period=periods[0],
        tx_period=periods[1],
        protocol=read.whole(node, "proto-var", 2),
        redundant_smi=read.whole(node, "smi2", 0),
        n_rxsafe=read.whole(node, "n-rxsafe", SdtParameters.n_rxsafe),
        n_guard=read.whole(node, "n-guard", SdtParameters.n_guard),
        cm_threshold=read.whole(node, "cm-thr", SdtParameters.cm_threshold),
        lmi_max=read.whole(node, "lmi-max", SdtParameters.lmi_max),
    )
