"""The rules of access. No socket is opened."""

import pytest

from testexec.engine.prompt import Prompt
from testexec.files.errors import Refused
from testexec.panel.access import Access, host_and_port
from testexec.panel.desk import Desk
from testexec.panel.page import Page
from testexec.panel.server import application
from testexec.panel.traces import Traces
from testexec.workflows.progress import Progress

ANSWER = {"request": 7, "answer": "done"}


def panel(host):
    desk = Desk()
    desk.asking(Prompt("done", ("Do it.",), print, number=7))
    page = Page(Progress(), Traces(), desk, "en")
    return application(Access(host, 80, "secret"), page).test_client(), desk.posted.answers


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("8080", ("127.0.0.1", 8080)),
        ("localhost:８０", ("127.0.0.1", 80)),
        ("Lab-PC:1", ("lab-pc", 1)),
        ("[::1]:1", ("::1", 1)),
    ],
)
def test_an_address_is_read(text, expected):
    assert host_and_port(text) == expected


@pytest.mark.parametrize("text", ["", ":80", "lab-pc", "65536", "-1", "http://lab-pc:80"])
def test_what_is_no_address_is_refused(text):
    with pytest.raises(Refused, match="such as 8080"):
        host_and_port(text)


@pytest.mark.parametrize("query", ["", "?token=wrong", "?token=秘"])
def test_looking_needs_the_token_on_another_host_and_answering_always(query):
    for host, looking in (("127.0.0.1", 200), ("lab-pc", 403)):
        (client, answers), headers = panel(host), {"Host": host}
        for path in ("/", "/state", "/static/panel.js"):
            with client.get(path + query, headers=headers) as reply:
                assert (reply.status_code, b"secret" in reply.data) == (looking, False)
        for path in ("/answer", "/halt"):
            assert client.post(path + query, json=ANSWER, headers=headers).status_code == 403
        assert answers.empty()
        assert client.get("/?token=secret", headers=headers).status_code == 200
        assert client.post("/answer?token=secret", json=ANSWER, headers=headers).status_code == 202
        assert answers.get_nowait() == "done"


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Origin": "http://other.example"},
        {"Origin": "null"},
        {"Origin": "http://localhost:81"},
    ],
)
def test_another_site_is_refused_even_with_the_token(headers):
    client, answers = panel("127.0.0.1")
    assert client.get("/state", headers=headers).status_code == 403
    assert client.post("/answer?token=secret", json=ANSWER, headers=headers).status_code == 403
    assert answers.empty()


def test_on_every_address_a_number_will_do_for_the_host_but_no_foreign_name():
    access = Access("0.0.0.0", 80)
    assert [access.is_own_host(each) for each in ("192.0.2.7:80", "other.example:80", "")] == [True, False, False]


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ("done", 400),
        ("[" * 2000, 400),
        ('{"request": 7}', 400),
        ('{"request": 7, "answer": NaN}', 400),
        ('{"request": "7", "answer": "done"}', 400),
        ('{"request": 6, "answer": "done"}', 409),
        (" " * 3000, 413),
    ],
    ids=lambda each: str(each)[:32],
)
def test_what_is_no_answer_to_the_open_request_is_not_passed_on(body, status):
    client, answers = panel("127.0.0.1")
    reply = client.post("/answer?token=secret", data=body, content_type="application/json")
    assert (reply.status_code, answers.empty()) == (status, True)
    assert "default-src 'none'" in reply.headers["Content-Security-Policy"]
