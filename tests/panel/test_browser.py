import pytest

from testexec.store.folders import one_run
from tests.panel.browser import CHROMIUM, DRIVER, chromium
from tests.panel.served import served
from tests.support import dut, wait_for, write

pytest.importorskip("selenium")
pytestmark = pytest.mark.skipif(
    not (CHROMIUM and DRIVER), reason="the panel was not tried in a browser: install chromium and chromium-driver"
)
SERIAL = "<script>ran=1</script>"
COUNT_TONES = "window.tones = 0; OscillatorNode.prototype.start = OscillatorNode.prototype.stop = () => tones++"


def test_a_run_is_answered_in_a_browser_to_its_end(monkeypatch, tmp_path):
    monkeypatch.setattr("testexec.panel.server.LAST_LOOK_S", 30)  # on a busy PC
    write("dut.yaml", dut("SH-D2"))
    arguments = ("run", "TV-32", "--practice", "--serial", SERIAL)
    with chromium(tmp_path / "profile") as browser, served(monkeypatch, *arguments) as panel:

        def text(selector):
            return browser.execute_script("return document.querySelector(arguments[0])?.innerText ?? ''", selector)

        def until(condition):
            return wait_for(lambda: browser.execute_async_script("setTimeout(arguments[0], 150)") or condition())

        def request():
            return browser.execute_script(
                "return document.querySelector('form:has(fieldset:enabled)')?.dataset.request"
            )

        browser.get(panel.address + "x")  # a wrong token may look, from this PC, and no more
        assert SERIAL in until(lambda: text("#request"))
        assert browser.find_elements("css selector", "#request button") == []
        browser.execute_script("answer(document.querySelector('form'), 'done')")
        assert "token is missing or wrong" in until(lambda: text("#refusal"))
        browser.get_log("browser")

        browser.get(panel.address)
        browser.find_element("link text", "日本語").click()
        until(request)
        assert (SERIAL in text("h1"), "設置してください" in text("#request")) == (True, True)
        browser.execute_script(COUNT_TONES)
        browser.find_element("id", "sound").click()
        answered, tones = [], []
        while until(lambda: text(".state.ended") or request() not in (None, *answered)) is True:
            answered.append(request())
            tones.append(browser.execute_script("return tones"))
            browser.find_element("css selector", "button.main").click()
        assert text("h1 .verdict") == "合格"
        assert SERIAL in until(lambda: text("#results"))
        assert browser.execute_script("return [window.ran, document.scripts.length]") == [None, 1]
        assert browser.get_log("browser") == []  # nothing was blocked, and no script failed
        assert panel.command.result(60) == 0
    assert len(answered) == one_run(tmp_path / "runs")[1].operator_actions >= 2
    assert tones == sorted(set(tones))  # each request sounded
