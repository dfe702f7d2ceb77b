"""What the terminal and the console say of each file."""

from crossline.bench.model.analysis import Gap, Recording
from crossline.text import Text, message

GAPS_SHOWN = 5


def clock_of(file: Recording) -> Text | None:
    offset, within = file.offset, file.uncertainty
    match file.aligned_by:
        case "reference":
            return message("analysis.clock-reference")
        case "given":
            return message("analysis.clock-given", offset=offset, within=within)
        case "edges":
            return message("analysis.clock-edges", offset=offset, within=within)
        case "dates":
            return message("analysis.clock-dates", within=within)
    return None


def gap_text(gap: Gap) -> Text:
    return message("analysis.gap", start=gap.start, end=gap.end)


def remarks_on(file: Recording) -> list[Text]:
    stopped = [message("analysis.stopped", where=file.stopped)] if file.stopped else []
    more = len(file.gaps) - GAPS_SHOWN
    others = [message("analysis.more-gaps", count=more)] if more > 0 else []
    return [*stopped, *map(gap_text, file.gaps[:GAPS_SHOWN]), *others, *file.notes]
