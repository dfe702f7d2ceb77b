"""What the bench does with each telegram, from the XML file and the rig file together."""

from dataclasses import dataclass, replace
from functools import cached_property

from crossline.drivers.common.fields import FLAG, SILENT, find_channel
from crossline.drivers.common.reading import ONLINE
from crossline.drivers.common.udp import Route
from crossline.drivers.device import Channel
from crossline.drivers.trdp import pd, sdt
from crossline.drivers.trdp.config import Config, TelegramConfig
from crossline.drivers.trdp.header import padded
from crossline.drivers.trdp.layout import DataSetLayout
from crossline.drivers.trdp.safety import Safety
from crossline.drivers.trdp.settings import TelegramSettings, TrdpSettings, consist_bytes
from crossline.errors import BadInput, Mistake
from crossline.files import unknown
from crossline.text import message

FETCH = "fetch"


@dataclass(frozen=True)
class Role:
    telegram: TelegramConfig
    options: TelegramSettings
    layout: DataSetLayout
    published: bool
    route: Route | None
    safety: Safety | None

    @property
    def prefix(self) -> str:
        return self.telegram.name + "."

    @cached_property
    def channels(self) -> dict[str, Channel]:
        fields = self.layout.fields
        if self.published:
            own = {SILENT: FLAG.channel("out")}
            return {name: field.channel("out") for name, field in fields.items()} | own
        own = {ONLINE: FLAG.channel("in")}
        if self.telegram.is_message and self.route:
            own[FETCH] = FLAG.channel("out")
        return {name: field.channel("in") for name, field in fields.items()} | own


class Roles:
    """Built on demand, so that a flaw in a telegram that the rig does not use refuses nothing."""

    def __init__(self, config: Config, settings: TrdpSettings) -> None:
        self._config, self._settings = config, settings
        self._names = sorted({each.name for each in config.telegrams}, key=len, reverse=True)
        self._roles: dict[str, Role] = {}
        mistakes: list[Mistake] = []
        for name in dict.fromkeys([*settings.publish, *settings.telegrams]):
            try:
                self[name]
            except BadInput as error:
                mistakes += error.mistakes
        if mistakes:
            raise BadInput(*mistakes)

    def __getitem__(self, name: str) -> Role:
        if name not in self._roles:
            if name not in self._names:
                raise BadInput(Mistake(unknown("telegram", name, self._names), self._config.file))
            self._roles[name] = self._role(self._config.telegram(name))
        return self._roles[name]

    def of(self, channel: str) -> tuple[Role, str]:
        """A channel's telegram, and its name within it."""
        owners = (name for name in self._names if channel.startswith(name + "."))
        role = self[next(owners, channel.rpartition(".")[0] or channel)]
        return role, channel.removeprefix(role.prefix)

    def channel(self, name: str) -> Channel:
        role, field = self.of(name)
        return find_channel(role.telegram.name, field, role.channels)

    def _role(self, telegram: TelegramConfig) -> Role:
        settings = self._settings
        options = settings.telegrams.get(telegram.name, TelegramSettings())
        peer = options.peer or (settings.message_peer if telegram.is_message else settings.peer)
        role = Role(
            telegram,
            options,
            self._config.layout(telegram),
            telegram.name in settings.publish,
            Route(peer, telegram.qos, telegram.ttl or 1) if peer else None,
            self._safety(telegram, options),
        )
        if flaw := self._flaw(role):
            cause = message("trdp.telegram-unusable", telegram=telegram.name, flaw=flaw)
            raise BadInput(Mistake(cause, self._config.file, telegram.line_number))
        return role

    def _safety(self, telegram: TelegramConfig, options: TelegramSettings) -> Safety | None:
        published = telegram.name in self._settings.publish
        given = telegram.sdt_sent if published else telegram.sdt_received
        if given is None:
            return None
        consist = consist_bytes(self._settings.consist_id)
        parameters = replace(given, consist_id=consist, safe_topo=self._settings.safe_topo)
        size = self._config.data_set(telegram).size
        packet_size = size if options.trailer_in_data_set else padded(size) + sdt.ETHERNET.size
        return Safety(parameters, sdt.ETHERNET, size, packet_size, telegram.cycle)

    def _flaw(self, role: Role) -> str | None:
        telegram, options, fields = role.telegram, role.options, role.layout.fields
        data_set = self._config.data_set(telegram)
        if taken := role.layout.fields.keys() & {SILENT if role.published else ONLINE, FETCH}:
            return message("trdp.reserved-name", name=min(taken))
        if not role.route and (role.published or options.pull):
            return message("trdp.no-peer")
        if options.lifesign and not (
            options.lifesign in fields and fields[options.lifesign].type is int
        ):
            return message("trdp.bad-lifesign", lifesign=options.lifesign)
        if telegram.flaw:
            return telegram.flaw
        if role.safety and (telegram.is_message or data_set.is_variable):
            return message("trdp.sdt-needs-fixed-size")
        if telegram.is_message:
            return None
        if data_set.size > pd.LONGEST:
            return message("trdp.process-data-too-long", size=data_set.size, limit=pd.LONGEST)
        if not role.published and telegram.timeout <= (options.pull or telegram.cycle):
            return message("trdp.timeout-too-short")
        return role.safety.flaw if role.safety else None
