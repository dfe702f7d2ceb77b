import html

from tests.api.console.bench import CASE

CUSTOMER = "<b>示例轨道</b>"


def test_from_the_form_to_the_run(bench, signed_in):
    engineer, viewer = signed_in("outliner", "engineer"), signed_in("outline reader", "viewer")
    assert "Make the outline" in engineer.text("/new-outline")
    form = {"cases": CASE, "rig": "virtual", "language": "zh", "customer": CUSTOMER}
    assert viewer.send_form("/new-outline", **form).status_code == 403
    page = engineer.send_form("/new-outline", **form).headers["location"]
    number = page.rpartition("/")[2]
    assert f"{number} … Not agreed yet" in viewer.text("/outlines")
    assert CUSTOMER in html.unescape(viewer.text(page))
    assert viewer.get(f"{page}/file?format=pdf").content.startswith(b"%PDF")

    assert engineer.send_form(f"{page}/start").status_code == 409
    assert viewer.send_form(f"{page}/agree", name="the customer").status_code == 403
    assert engineer.send_form(f"{page}/agree", name="the customer").status_code == 303
    assert "Recorded by outliner" in viewer.text(page)

    first, second = (engineer.send_form(f"{page}/start", once="1") for _ in range(2))
    assert first.headers["location"] == second.headers["location"]
    run = bench.service.ended(first.headers["location"].rpartition("/")[2])
    assert [(case["id"], case["verdict"]) for case in run["cases"]] == [(CASE, "pass")]
    entries = bench.service.api.get("/audit", params={"subject": number}).json()["items"]
    assert [entry["action"] for entry in entries] == ["outline.agree", "outline.make"]


def test_over_http(bench):
    api, request = bench.service.api, {"plans": ["end-switching"], "cases": [CASE]}
    before = api.get("/outlines").json()["items"]
    assert api.post("/outline-drafts?format=docx", json=request).content.startswith(b"PK")
    assert api.post("/outlines", json={"plans": ["nonesuch"]}).status_code == 422
    assert api.get("/outlines").json()["items"] == before

    made = api.post("/outlines", json=request)
    assert (made.status_code, list(made.json()["cases"])) == (201, [CASE])
    path = f"/outlines/{made.json()['number']}"
    file = api.get(f"{path}/file?format=docx").content
    assert api.post(f"{path}/agreement", json={"name": " "}).status_code == 422
    statuses = [api.post(f"{path}/agreement", json={"name": "x"}).status_code for _ in range(2)]
    assert statuses == [200, 409]
    assert api.get(f"{path}/file?format=docx").content == file
    assert bench.service.ended(api.post(f"{path}/runs", json={}).json()["id"])["verdict"] == "pass"
    assert api.get("/outlines/nonesuch/file").status_code == 404
