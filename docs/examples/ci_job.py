"""A CI job: runs plans, prints each case as it ends, and keeps the reports.

    BENCH=http://127.0.0.1:8000 CROSSLINE_TOKEN=... BUILD_ID=1042 python ci_job.py smoke

Exit status: 0 for a pass, 1 for a fail, and 3 if the bench could not decide.
"""

import os
import signal
import sys

from crossline.client import Client, CrosslineError


def main(plans: list[str]) -> int:
    with Client(os.environ["BENCH"]) as client:
        # With the build's id as the key, a job that is started again follows the same run.
        run = client.run(
            plans, rig=os.environ.get("RIG", "virtual"), idempotency_key=os.environ.get("BUILD_ID")
        )
        signal.signal(signal.SIGTERM, lambda *_: run.cancel())
        for update in run.follow():
            if update.kind == "case_finished":
                print(update.data["verdict"], update.data["case"], flush=True)
        run.report("junit.xml")
        run.report("report.html")
        return {"pass": 0, "fail": 1}.get(run.result().verdict or "", 3)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except CrosslineError as error:
        print(error, file=sys.stderr)
        sys.exit(3)
