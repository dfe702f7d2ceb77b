"""The fields of a telegram's header and of each packet that we know, with their widths in bits."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Number:
    name: str
    width: int


@dataclass(frozen=True)
class When:
    """Fields that are there only if an earlier one has this value."""

    name: str
    value: int
    layout: "Layout"


@dataclass(frozen=True)
class Repeated:
    """`before` of its items come before their count, which leaves them out."""

    name: str
    layout: "Layout"
    before: int = 1
    count_width: int = 5


@dataclass(frozen=True)
class Characters:
    """A count of bytes, and then text in GB 18030."""

    name: str


Layout = tuple[Number | When | Repeated | Characters, ...]


def _numbers(**widths: int) -> Layout:
    return tuple(Number(name, width) for name, width in widths.items())


def _level(name: str, suffix: str = "") -> Layout:
    return Number(name + suffix, 3), When(name + suffix, 1, (Number(f"NID_STM{suffix}", 8),))


HEADER = (
    *_numbers(Q_UPDOWN=1, M_VERSION=7, Q_MEDIA=1, N_PIG=3, N_TOTAL=3, M_DUP=2, M_MCOUNT=8),
    *_numbers(NID_C=10, NID_BG=14, Q_LINK=1),
)
_SCALE = Number("Q_SCALE", 2)
_GROUP = (
    Number("Q_NEWCOUNTRY", 1),
    When("Q_NEWCOUNTRY", 1, _numbers(NID_C=10)),
    Number("NID_BG", 14),
)
_LINK = Number("D_LINK", 15), *_GROUP, *_numbers(Q_LINKORIENTATION=1, Q_LINKREACTION=2, Q_LOCACC=6)
_SPEED = (
    *_numbers(D_STATIC=15, V_STATIC=7, Q_FRONT=1),
    Repeated("categories", _numbers(NC_DIFF=4, V_DIFF=7), before=0),
)
_SECTIONS = Repeated("sections", _numbers(D_TRACKCOND=15, L_TRACKCOND=15, M_TRACKCOND=4))

PACKETS: dict[str, Layout] = {
    "ETCS-5": (_SCALE, Repeated("links", _LINK)),
    "ETCS-21": (_SCALE, Repeated("gradients", _numbers(D_GRADIENT=15, Q_GDIR=1, G_A=8))),
    "ETCS-27": (_SCALE, Repeated("speeds", _SPEED)),
    "ETCS-41": (
        _SCALE,
        Number("D_LEVELTR", 15),
        Repeated("levels", (*_level("M_LEVELTR"), Number("L_ACKLEVELTR", 15))),
    ),
    "ETCS-42": _numbers(Q_RBC=1, NID_C=10, NID_RBC=14, NID_RADIO=64, Q_SLEEPSESSION=1),
    "ETCS-68": (
        _SCALE,
        Number("Q_TRACKINIT", 1),
        When("Q_TRACKINIT", 1, _numbers(D_TRACKINIT=15)),
        When("Q_TRACKINIT", 0, (_SECTIONS,)),
    ),
    "ETCS-72": (
        _SCALE,
        *_numbers(Q_TEXTCLASS=2, Q_TEXTDISPLAY=1, D_TEXTDISPLAY=15, M_MODE_START=4),
        *_level("M_LEVEL", "_START"),
        *_numbers(L_TEXTDISPLAY=15, T_TEXTDISPLAY=10, M_MODE_END=4),
        *_level("M_LEVEL", "_END"),
        Number("Q_TEXTCONFIRM", 2),
        Characters("X_TEXT"),
    ),
    "ETCS-79": (
        _SCALE,
        Repeated("posts", (*_GROUP, *_numbers(D_POSOFF=15, Q_MPOSITION=1, M_POSITION=20))),
    ),
    "ETCS-132": _numbers(Q_ASPECT=1),
    "ETCS-137": _numbers(Q_SRSTOP=1),
    "ETCS-254": (),
    "CTCS-1": (
        _SCALE,
        Number("D_SIGNAL", 15),
        Repeated("sections", _numbers(NID_SIGNAL=4, NID_FREQUENCY=5, L_SECTION=15)),
    ),
    "CTCS-2": (
        _SCALE,
        Number("L_TSRAREA", 15),
        Repeated("limits", _numbers(D_TSR=15, L_TSR=15, Q_FRONT=1, V_TSR=7)),
    ),
    "CTCS-3": _numbers(Q_SCALE=2, D_STARTREVERSE=15, L_REVERSEAREA=15),
    "CTCS-4": _numbers(Q_SCALE=2, D_TURNOUT=15, V_TURNOUT=7),
    "CTCS-5": _numbers(Q_STOP=1),
    "CTCS-12": _numbers(Q_TSRS=1, NID_C=10, NID_TSRS=14, NID_RADIO=64, Q_SLEEPSESSION=1),
    "CTCS-13": _numbers(Q_SCALE=2, Q_PLATFORM=2, Q_DOOR=2, N_G=24, D_STOP=15),
    "CBTC-202": _numbers(M_EDITION=16),
    "CBTC-203": (
        *_numbers(Q_SIGNAL_ASPECT=19, Q_SIGNAL_ASPECT_PRE=19, C_CI_LEU=1, C_LEU_BALISE=1),
        *_numbers(D_DIS=24, D_DIS_OVERLAP=24),
        Repeated("switches", _numbers(NID_SWITCH=16, S_SWITCH_STATE=2), before=0, count_width=4),
    ),
}
