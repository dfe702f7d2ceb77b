"""The plain account of why a case or a run did not reach its end."""

from crossline.bench.results import Wording
from crossline.bench.store.columns import now
from crossline.bench.store.runs import Run
from crossline.errors import both

WORKER_DIED = Wording(en="the worker died while this case ran", zh="本用例运行期间工作进程意外终止")
WORKER_STOPPED = Wording(
    en="the worker was stopped during this case", zh="本用例运行期间工作进程被停止"
)
DEAF = Wording(
    en="the case did not stop when told, and was killed", zh="用例未响应停止命令，已被强制终止"
)
INTERRUPTED = Wording(
    en="interrupted: the command that ran it was killed", zh="运行中断：执行该运行的命令被强制终止"
)
RIG_CHANGED = Wording(
    en="the rig's file has changed since this run was queued; start it again",
    zh="本运行排队后试验台文件已更改，请重新发起",
)
EMERGENCY = both("the emergency stop was pressed", "急停按钮曾被按下")


def unproved(run: Run) -> Wording:
    why = run.reason or "the rig was taken from this command"
    return Wording(en=f"not known to be safe: {why}", zh=f"未确认安全：{why}")


def process_died(how: str) -> Wording:
    return Wording(en=f"the case's process died ({how})", zh=f"用例进程意外终止（{how}）")


def hung(seconds: float) -> Wording:
    return Wording(
        en=f"the case hung: it made no progress for {seconds:g} s",
        zh=f"用例挂起：{seconds:g} s 内没有进展",
    )


def bench_failed(cause: object) -> Wording:
    return Wording(en=f"the bench failed: {cause}", zh=f"试验台故障：{cause}")


def halt(run: Run) -> Wording | None:
    """Why the run may start no more cases."""
    if run.cancelled_by:
        who, more = run.cancelled_by, f"; {run.reason}" if run.reason else ""
        return Wording(en=f"cancelled by {who}{more}", zh=f"已由 {who} 取消{more}")
    if run.reason:
        return Wording(en=run.reason, zh=f"运行已中止：{run.reason}")
    if run.stop_by and run.stop_by <= now():
        moment = f"{run.stop_by:%Y-%m-%d %H:%M} UTC"
        return Wording(en=f"the run had to stop by {moment}", zh=f"运行须在 {moment} 前停止")
    return None
