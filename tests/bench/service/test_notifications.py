import email
import email.policy
import json
import socketserver
import threading
from contextlib import contextmanager
from datetime import timedelta
from http.server import BaseHTTPRequestHandler

import pytest

from crossline.api.actions import notifications, schedules
from crossline.api.actions.actor import Actor
from crossline.bench.installation.site import Site
from crossline.bench.service.notifications.delivery import deliver_due
from crossline.bench.service.notifications.notices import announce_runs
from crossline.bench.service.schedules.schedules import ScheduleRequest, fire_due
from crossline.bench.store import tables
from crossline.bench.store.deliveries import MAX_ATTEMPTS, DeliveryFilter
from tests.support.harness import write
from tests.support.records import begin, play, start

pytestmark = pytest.mark.usefixtures("quick_plans")


class Hook(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.heard.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
        self.send_response_only(self.server.status)
        self.end_headers()
        self.wfile.write(self.server.answer)


class Mailbox(socketserver.StreamRequestHandler):
    def handle(self):
        self.wfile.write(b"220 here\r\n")
        for line in self.rfile:
            if line.upper() == b"DATA\r\n":
                self.wfile.write(b"354 go on\r\n")
                letter = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.heard.append(email.message_from_bytes(letter, policy=email.policy.SMTP))
            self.wfile.write(b"221 bye\r\n" if line.upper() == b"QUIT\r\n" else b"250 ok\r\n")


@contextmanager
def listening(handler):
    with socketserver.TCPServer(("127.0.0.1", 0), handler) as server:
        server.heard, server.status, server.port = [], 200, server.server_address[1]
        server.answer = b""
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def office(database, home):
    with listening(Hook) as hook, listening(Mailbox) as mailbox:
        chat = {
            "url": f"http://127.0.0.1:{hook.port}/robot?key=secret",
            "body": '{"msgtype": "text", "text": {"content": {{ text | tojson }}}}',
        }
        mail = {"host": "127.0.0.1", "port": mailbox.port, "sender": "bench@lab.invalid"}
        notify = {
            "chat": {"runs": "all", "only_trouble": True, "webhook": chat},
            "mail": {"language": "zh", "email": mail | {"to": ["team@lab.invalid"]}},
        }
        settings = {"url": "http://bench.invalid", "timing": {"first_retry": "0.000001 s"}}
        write(home, "settings.yaml", settings | {"notify": notify})
        with Site.open() as site:
            yield Actor(site, "tester", "engineer"), hook, mailbox


def send(site):
    announce_runs(site)
    deliver_due(site)


def test_each_target_hears_once_of_the_runs_it_asked_for(office):
    actor, hook, mailbox = office
    name = "night 1"
    request = ScheduleRequest(name=name, cron="0 22 * * *", timezone="UTC", plans=["quick"])
    due = schedules.create(actor, request).next_run_at
    play(actor.site, start(actor))
    night = play(actor.site, schedules.run_now(actor, name).id, ["pass", "fail", "pass"], value=55)
    send(actor.site)
    send(actor.site)

    [posted], [letter] = hook.heard, mailbox.heard
    text = posted["text"]["content"]
    assert text.startswith(f"Crossline: fail: night 1 (virtual, {night})\npass 2, fail 1\n")
    assert "emulator" in text
    assert "Newly failing (1)\n- quick/start[2]" in text
    assert "startup_time: 40 → 55 s (<= 60 s)" in text
    assert text.endswith(f"http://bench.invalid/runs/{night}")
    assert "不通过" in letter["Subject"]
    assert "新增不通过" in letter.get_content()

    fire_due(actor.site, due + timedelta(hours=1))
    send(actor.site)
    assert "the service was not running" in hook.heard[1]["text"]["content"]


def test_a_run_that_has_lost_its_worker_is_reported(office):
    actor, hook, _ = office
    begin(actor.site, start(actor))
    with actor.site.db.write() as c:
        c.execute(tables.workers.delete())
    send(actor.site)
    send(actor.site)
    [posted] = hook.heard
    assert "has lost its worker" in posted["text"]["content"]


def test_a_failed_delivery_is_retried_and_shown(office):
    actor, hook, _ = office
    hook.status = 502
    play(actor.site, start(actor), ["fail"] * 3)

    def tried():
        send(actor.site)
        [delivery] = notifications.deliveries(actor, DeliveryFilter()).items
        return delivery

    first = tried()
    assert (first.state, first.error) == ("waiting", "the webhook answered 502 Bad Gateway")
    while tried().state == "waiting":
        pass
    assert (tried().state, len(hook.heard)) == ("failed", MAX_ATTEMPTS)
    hook.status, hook.answer = 200, b'{"errcode": 93000, "errmsg": "invalid webhook url"}'
    notifications.retry(actor, first.id)
    assert tried().error == "the webhook answered errcode 93000 invalid webhook url"
    hook.answer = b'{"errcode": 0, "errmsg": "ok"}'
    assert (tried().state, tried().error) == ("sent", None)
