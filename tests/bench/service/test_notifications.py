import email
import email.policy
import json
import socketserver
import threading
from contextlib import contextmanager, nullcontext
from datetime import timedelta
from http.server import BaseHTTPRequestHandler

import pytest

from crossline.api.actions import notifications, schedules
from crossline.api.actions.actor import Actor
from crossline.bench.installation.settings import Target
from crossline.bench.installation.site import Site
from crossline.bench.service.notifications import delivery
from crossline.bench.service.notifications.delivery import deliver_due
from crossline.bench.service.notifications.notices import announce_runs
from crossline.bench.service.schedules.schedules import ScheduleRequest, fire_due
from crossline.bench.store import deliveries, tables
from crossline.bench.store.deliveries import MAX_ATTEMPTS, DeliveryFilter
from crossline.errors import BenchError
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
            if answer := self.server.answers.get(
                line.split(b">")[0].lower().partition(b"<")[2] or line[:4].lower()
            ):
                self.wfile.write(answer + b"\r\n")
                continue
            if line.upper().startswith(b"RCPT"):
                self.server.recipients.append(line.decode().partition("<")[2].partition(">")[0])
            if line.upper() == b"DATA\r\n":
                self.wfile.write(b"354 go on\r\n")
                letter = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.heard.append(email.message_from_bytes(letter, policy=email.policy.SMTP))
            self.wfile.write(b"221 bye\r\n" if line.upper() == b"QUIT\r\n" else b"250 ok\r\n")


@contextmanager
def listening(handler):
    with socketserver.TCPServer(("127.0.0.1", 0), handler) as server:
        server.heard, server.status, server.port = [], 200, server.server_address[1]
        server.answer, server.answers, server.recipients = b"", {}, []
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
            "mail": {
                "language": "zh",
                "email": mail | {"to": ["team@lab.invalid", "Li <li@lab.invalid>"]},
            },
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
        [only] = notifications.deliveries(actor, DeliveryFilter()).items
        return only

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


def test_only_the_recipients_who_were_deferred_are_tried_again(office):
    actor, _, mailbox = office
    with actor.site.db.write() as c:
        deliveries.add(c, "mail", None, {"title": "t", "text": "t"})

    def tried(answers):
        mailbox.answers = answers
        deliver_due(actor.site)
        [only] = notifications.deliveries(actor, DeliveryFilter()).items
        return only.state, only.error

    deferred = ("waiting", "the mail server did not take li@lab.invalid (450 greylisted)")
    assert tried({b"li@lab.invalid": b"450 greylisted"}) == deferred
    assert tried({b"li@lab.invalid": b"450 greylisted"}) == deferred
    assert tried({b"quit": b"421 busy"}) == ("sent", None)
    assert mailbox.recipients == ["team@lab.invalid", "li@lab.invalid"]


WECOM, DINGTALK = "/cgi-bin/webhook/send?key=k", "/robot/send?access_token=k"
FEISHU = "/open-apis/bot/v2/hook/k"
LINK = "http://bench.invalid/runs/7"
LONG = {"title": "t", "text": "- 换端时间 27.125 s\n" * 2000 + LINK, "url": LINK}


def post(hook, path, notice, **more):
    webhook = {"url": f"http://127.0.0.1:{hook.port}{path}", **more}
    delivery.send(Target.model_validate({"webhook": webhook}), notice)


@pytest.mark.parametrize(
    ("path", "more", "answer", "error"),
    [
        (FEISHU, {}, b'{"code": 19024, "msg": "Key Words Not Found"}', "code 19024 Key Words"),
        (FEISHU, {}, b'{"StatusCode": 0, "StatusMessage": "success"}', None),
        (WECOM, {}, b"<html>Sign in</html>", "not that of a wecom robot"),
        ("/", {"service": "dingtalk"}, b"", "not that of a dingtalk robot"),
        ("/", {}, b'{"code": 9499, "msg": "Bad Request"}', "code 9499"),
        ("/", {}, b'{"ok": false, "error": "no_channel"}', "ok false no_channel"),
        ("/", {}, b'{"code": 200}', None),
        ("/", {}, b"ok", None),
        ("/", {"service": "plain"}, b'{"code": 1}', None),
    ],
)
def test_a_webhook_has_it_only_if_its_answer_says_so(path, more, answer, error):
    with listening(Hook) as hook:
        hook.answer = answer
        with pytest.raises(BenchError, match=error) if error else nullcontext():
            post(hook, path, {"title": "t", "text": "t"}, **more)
        assert len(hook.heard) == 1


@pytest.mark.parametrize(
    ("path", "more", "limit"),
    [
        (WECOM, {}, 2048),
        (DINGTALK, {}, 20_000),
        (FEISHU, {}, 20_000),
        (FEISHU, {"max_bytes": 900}, 900),
    ],
)
def test_a_long_text_is_cut_to_the_services_limit_and_keeps_its_link(path, more, limit):
    with listening(Hook) as hook:
        hook.answer = b'{"errcode": 0, "code": 0}'
        post(hook, path, LONG, **more)
    [posted] = hook.heard
    text = posted["content"]["text"] if path == FEISHU else posted["text"]["content"]
    assert limit - 50 < len((text if path == WECOM else json.dumps(posted)).encode()) <= limit
    assert text.endswith(f"27.125 s\n…\n{LINK}")


def test_a_letter_keeps_to_the_size_that_the_server_states():
    with listening(Mailbox) as mailbox:
        mailbox.answers = {b"ehlo": b"250-here\r\n250 SIZE 3000"}
        mail = {"host": "127.0.0.1", "port": mailbox.port, "sender": "a@lab.invalid"}
        delivery.send(Target.model_validate({"email": mail | {"to": ["b@lab.invalid"]}}), LONG)
    [letter] = mailbox.heard
    assert 2800 < len(letter.as_bytes()) <= 3000
