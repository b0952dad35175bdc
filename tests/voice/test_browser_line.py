"""The page's call, in real Chromium with a fake microphone, against a scripted server. Every word is invented."""

import asyncio
import json
import logging
import shutil
import wave
from importlib.resources import files

import numpy as np
import pytest
import pytest_asyncio
from jinja2 import Environment, StrictUndefined
from playwright.async_api import async_playwright, expect
from starlette.responses import JSONResponse, Response
from starlette.routing import Mount, Route

pytest.importorskip("twilio", reason="needs the extra voice")

from websockets.asyncio.client import connect

from agent.chat.web.app import _HEADERS
from agent.voice.lines import browser as browser_module
from agent.voice.lines import websocket
from agent.voice.lines.browser import STATIC_FILES, browser_routes
from agent.voice.lines.types import HungUp
from tests.chat.serving import BUTTONS, PAGE, SAYS
from tests.voice.twilio_mock import pitch, serving, tone, until

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
PHONE = {"viewport": {"width": 360, "height": 640}, "is_mobile": True, "has_touch": True}
MARKUP = '<img src=x onerror="document.title=1"><b>bold</b>'
SECRET, FIRST, SECOND = "an-invented-secret", "How has your week been?", "And how have you slept?"
STATIC = files("agent.chat.web") / "static"
# Keeps hold of the microphone, and listens in on what goes to the speaker.
WATCH = """
const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
navigator.mediaDevices.getUserMedia = async (wanted) => {
  await window.permission;
  const stream = await ask(wanted);
  window.microphone = stream.getTracks()[0];
  return stream;
};
const connect = AudioWorkletNode.prototype.connect;
AudioWorkletNode.prototype.connect = function (speaker) {
  const meter = connect.call(this, new AnalyserNode(this.context, { fftSize: 4096, smoothingTimeConstant: 0 }));
  window.playing = () => {
    const levels = new Float32Array(2048);
    meter.getFloatFrequencyData(levels);
    const peak = Math.max(...levels);
    return peak < -60 ? 0 : 20 * Math.round((levels.indexOf(peak) * this.context.sampleRate) / 4096 / 20);
  };
  return connect.call(this, speaker);
};
"""
LIKE_FIREFOX = """
const source = AudioContext.prototype.createMediaStreamSource;
AudioContext.prototype.createMediaStreamSource = function (stream) {
  if (this.sampleRate === 16000) throw new DOMException("another rate", "NotSupportedError");
  return source.call(this, stream);
};
"""

pytestmark = pytest.mark.asyncio(loop_scope="module")
expect.set_options(timeout=60_000)  # only so that a hang fails


def view(turn=1, question=FIRST, **more):
    usual = {
        "stage": "question",
        "said": [],
        "buttons": [BUTTONS["decline"], BUTTONS["pause"]],
        "probe": None,
    }
    return usual | {"turn": turn, "question": question, "part": 1, "parts": 10, "can_talk": True} | more


class Site:
    """The real page and line, behind a proxy's prefix. The test plays the interview."""

    def __init__(self):
        self.view, self.lines, self.secrets, self.typed, self.fetched = view(), [], [], [], 0
        self.finish = asyncio.Event()

    def routes(self):
        template = Environment(autoescape=True, undefined=StrictUndefined).from_string(_text("chat.html"))
        page = template.render(
            page=PAGE, says=SAYS, decline=BUTTONS["decline"], longest=1000, help="Ring us."
        )
        routes = [
            _file("", page, "text/html"),
            _file("chat.css", _text("chat.css"), "text/css"),
            *(_file(name, _text(name), "text/javascript") for name in ("chat.js", *STATIC_FILES)),
            Route("/conversation", self._conversation, methods=["GET", "POST"]),
        ]
        return [Mount("/prefix", routes=routes + browser_routes(self._answer))]

    async def _conversation(self, request):
        if request.method == "GET":
            self.fetched += 1
            return JSONResponse(self.view)
        self.typed.append((await request.json())["text"])
        self.view = view(self.view["turn"] + 1, SECOND)
        return JSONResponse(self.view | {"logged": True})

    async def _answer(self, line, secret):
        self.lines.append(line)
        self.secrets.append(secret)
        if secret == SECRET:
            await self.finish.wait()

    def socket(self):
        return connect(self.address.replace("http", "ws") + "talk", proxy=None)


def _text(name):
    return (STATIC / name).read_text(encoding="utf-8")


def _file(name, content, kind):
    return Route(f"/{name}", lambda _: Response(content, headers=_HEADERS, media_type=kind))


@pytest_asyncio.fixture(loop_scope="module")
async def site(caplog, monkeypatch):
    monkeypatch.setattr(websocket, "MARK_GRACE_SECONDS", 600)  # so only the page can end the wait
    made = Site()
    async with serving(made.routes()) as address:
        made.address = f"{address}prefix/"
        yield made
        made.finish.set()
    records = caplog.get_records("call") + caplog.records
    assert [record.getMessage() for record in records if record.levelno >= logging.ERROR] == []


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def browser(tmp_path_factory):
    if not CHROMIUM:
        pytest.skip("needs chromium on PATH")
    path = tmp_path_factory.mktemp("microphone") / "beeps.wav"
    with wave.open(str(path), "wb") as sound:
        sound.setparams((1, 2, 16_000, 0, "NONE", ""))
        sound.writeframes(tone(440, 0.2) + bytes(6400))  # a steady tone would be removed as noise
    fake = ["--use-fake-device-for-media-stream", f"--use-file-for-fake-audio-capture={path}"]
    async with async_playwright() as playwright:
        yield await playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET + fake)


@pytest_asyncio.fixture(loop_scope="module")
async def page(browser, site):
    """Whatever a test does, the page must raise nothing, break no policy and put the secret in no address."""
    context, faults = await browser.new_context(**PHONE, permissions=["microphone"]), []
    context.on("weberror", lambda error: faults.append(error.error))
    context.on("console", lambda line: faults.append(line.text))
    made = await context.new_page()
    await made.add_init_script(WATCH)
    made.on("websocket", lambda socket: socket.url.endswith("/prefix/talk") or faults.append(socket.url))
    yield made
    await context.close()
    assert faults == []


def button(page, name):
    return page.get_by_role("button", name=PAGE[name])


async def talks(page, site):
    await page.goto(f"{site.address}#{SECRET}")
    await button(page, "talk").tap()
    return (await until(lambda: site.lines))[0]


async def becomes_true(page, expression):
    async with asyncio.timeout(60):
        while not await page.evaluate(expression):
            await asyncio.sleep(0.02)


async def until_hung_up(line):
    sound = b""
    while (event := await line.receive()) != HungUp():
        sound += event.data
    return sound


@pytest.mark.parametrize("script", ["", LIKE_FIREFOX], ids=["at our rate", "at the device's rate"])
async def test_sound_goes_both_ways_and_clear_silences_it(page, site, script):
    await page.add_init_script(script or ";")
    line = await talks(page, site)
    assert (site.secrets, line.kind, line.is_encrypted) == ([SECRET], "browser", False)
    assert await page.evaluate("microphone.getSettings().echoCancellation")
    heard = b""
    while np.count_nonzero(np.abs(np.frombuffer(heard, np.int16)) > 300) < 4000:
        heard += (await line.receive()).data
    assert abs(pitch(heard) - 440) <= 20
    await line.send(tone(700, 100))
    await becomes_true(page, "playing() === 700")
    await line.clear()
    await becomes_true(page, "playing() === 0")
    await line.send(tone(1000, 100))
    await becomes_true(page, "playing() === 1000")


async def test_hanging_up_waits_for_the_page_which_goes_back_to_typing(page, site):
    line = await talks(page, site)
    await line.send(tone(700, 100))
    leaving = asyncio.create_task(line.hang_up())
    await becomes_true(page, "playing() === 700")
    assert not leaving.done()
    site.view = view(2, SECOND)
    await line.clear()
    await leaving
    await expect(page.locator(".question")).to_have_text(SECOND)
    await expect(page.get_by_role("alert")).to_have_text(SAYS["call_ended"])
    await expect(button(page, "talk")).to_be_visible()
    assert await page.evaluate("microphone.readyState") == "ended"
    assert not line.left_to_type


@pytest.mark.parametrize(
    ("stage", "said", "buttons", "notice"),
    [
        ("away", "stopped", ["go_on"], "call_ended_at_break"),
        ("consent", "consent", ["agree", "refuse"], "call_ended_at_choice"),
        ("withdrawn", "withdrawn", [], "call_over"),
    ],
)
async def test_the_page_offers_typing_only_where_it_has_a_box(page, site, stage, said, buttons, notice):
    line = await talks(page, site)
    site.view = view(2, None, stage=stage, said=[SAYS[said]], buttons=[BUTTONS[name] for name in buttons])
    await line.hang_up()
    await expect(page.get_by_role("alert")).to_have_text(SAYS[notice])
    await expect(page.get_by_role("textbox")).to_be_hidden()


async def test_the_page_follows_a_call_that_goes_on_after_its_goodbye(page, site):
    line = await talks(page, site)
    await line.show({"view": view(2, None, stage="done", said=["Goodbye."], buttons=[])})
    await line.show({"view": view(3, SECOND)})
    await expect(page.locator(".question")).to_have_text(SECOND)


async def test_the_page_shows_the_call_as_text(page, site):
    line = await talks(page, site)
    await line.show({"view": view(said=["Take your time."]), "status": "listening", "heard": MARKUP})
    await expect(page.locator("#talk p")).to_have_text(["Take your time.", FIRST])
    await expect(page.locator("#status")).to_have_text(PAGE["listening"])
    await expect(page.locator("#heard")).to_have_text(MARKUP)
    await expect(button(page, "type_instead")).to_be_in_viewport(ratio=1)
    await line.show({"view": view(2, SECOND)})
    await line.show({"logged": {"turn": 1, "text": MARKUP}, "heard": "", "view": view(1), "error": MARKUP})
    await expect(page.locator("#earlier p")).to_have_text(["Take your time.", FIRST, MARKUP])
    await expect(page.get_by_role("alert")).to_have_text(MARKUP)
    await expect(page.locator(".question")).to_have_text(SECOND)
    await expect(page.get_by_text(PAGE["heard"])).to_be_hidden()
    await expect(page.get_by_role("textbox")).not_to_be_focused()
    assert await page.evaluate("document.documentElement.scrollWidth") == 360
    await page.set_viewport_size({"width": 320, "height": 560})
    await page.get_by_text(PAGE["help"]).tap()
    await expect(page.get_by_text("Ring us.")).to_be_visible()


async def test_the_end_of_the_interview_leaves_nothing_behind(page, site):
    line = await talks(page, site)
    await line.show({"view": view(2, None, stage="done", said=["Thank you."], buttons=[])})
    await line.show({"logged": {"turn": 1, "text": "not bad"}})
    site.finish.set()
    await expect(page.locator("#call")).to_be_hidden()
    await expect(page.locator("#talk")).to_have_text("Thank you.")
    await expect(page.get_by_role("alert")).to_be_empty()
    await expect(page.get_by_role("button")).to_have_count(0)
    assert await page.evaluate("sessionStorage.length") == 0


async def test_they_can_type_during_a_call_and_switch_by_keyboard(page, site):
    line = await talks(page, site)
    await page.get_by_role("textbox").fill("not bad")
    await page.keyboard.press("Enter")
    await expect(page.locator(".question")).to_have_text(SECOND)
    assert site.typed == ["not bad"]
    await button(page, "type_instead").press("Enter")
    await until_hung_up(line)
    assert line.left_to_type
    await expect(page.get_by_role("textbox")).to_be_focused()
    await expect(page.get_by_role("alert")).to_be_empty()
    await button(page, "talk").press("Enter")
    await until(lambda: len(site.lines) == 2)
    await page.close()
    await until_hung_up(site.lines[1])
    assert not site.lines[1].left_to_type


async def test_a_page_that_is_talking_stays_present_untouched(page, site):
    await page.clock.install()
    await talks(page, site)
    await page.evaluate("Date.now = ((now) => () => now() + 3600000)(Date.now); 0")
    fetched = site.fetched
    await page.clock.run_for(11_000)
    await until(lambda: site.fetched > fetched)


async def test_a_microphone_that_is_refused_or_unplugged_leaves_typing(page, site):
    await talks(page, site)
    await page.evaluate("microphone.dispatchEvent(new Event('ended'))")
    await expect(page.get_by_role("alert")).to_have_text(SAYS["no_microphone"])
    await page.context.clear_permissions()
    await page.context.grant_permissions([])
    await page.reload()
    await button(page, "talk").tap()
    await expect(page.get_by_role("alert")).to_have_text(SAYS["no_microphone"])
    await expect(page.get_by_role("textbox")).to_be_focused()
    assert len(site.lines) == 1


async def test_choosing_to_type_while_the_browser_asks_leaves_the_microphone_off(page, site):
    await page.goto(f"{site.address}#{SECRET}")
    await page.evaluate("window.permission = new Promise((resolve) => (window.allow = resolve)); 0")
    await button(page, "talk").press("Enter")
    await button(page, "type_instead").press("Enter")
    await page.evaluate("allow()")
    await becomes_true(page, "window.microphone?.readyState === 'ended'")
    assert site.lines == []


async def test_talking_is_neither_shown_nor_loaded_unless_it_is_offered(page, site):
    site.view, asked = view(can_talk=False), []
    page.on("request", lambda request: asked.append(request.url))
    await page.goto(f"{site.address}#{SECRET}")
    await expect(page.locator(".question")).to_have_text(FIRST)
    await expect(button(page, "talk")).to_be_hidden()
    assert not any(url.endswith(STATIC_FILES) for url in asked)


@pytest.mark.parametrize(
    "messages",
    [
        [b"sound first"],
        ["x" * 1000],
        [SECRET, bytes(20_000)],
        [SECRET, b"odd"],
        [SECRET, "[]"],
        [SECRET, "[" * 10_000],
        [SECRET, *[bytes(16_000)] * 10],
    ],
    ids=["no secret", "long secret", "large", "half a sample", "no object", "no JSON", "too fast"],
)
async def test_what_no_page_would_send_closes_the_socket(site, monkeypatch, messages):
    monkeypatch.setattr(browser_module, "MAX_BURST_SECONDS", 1)
    monkeypatch.setattr(browser_module, "_MAX_PACE", 0)
    async with site.socket() as socket:
        await asyncio.gather(*map(socket.send, messages), return_exceptions=True)
        await socket.wait_closed()
    assert socket.close_code == 1008
    assert len(site.lines) == (messages[0] == SECRET)


async def test_a_socket_that_says_nothing_is_closed(site, monkeypatch):
    monkeypatch.setattr(browser_module, "FIRST_MESSAGE_SECONDS", 0)
    async with site.socket() as socket:
        await socket.wait_closed()
    assert (socket.close_code, site.lines) == (1008, [])


async def test_a_wrong_secret_cannot_hold_the_socket_open(site, monkeypatch):
    monkeypatch.setattr(websocket, "MARK_GRACE_SECONDS", 0)
    async with site.socket() as socket:
        await socket.send("wrong")
        await socket.wait_closed()


async def test_gaps_are_filled_with_silence_and_nothing_raises_once_they_have_gone(site):
    async with site.socket() as socket:
        await socket.send(SECRET)
        [line] = await until(lambda: site.lines)
        assert set((await line.receive()).data) == {0}
        await socket.send(b"\1\2")
        await socket.send(json.dumps({"typing": True}))
    assert (await until_hung_up(line)).strip(b"\0") == b"\1\2"
    assert line.left_to_type
    await line.send(b"\0\0")
    await line.clear()
    await line.show({})
    await line.hang_up()
    assert not await line.transfer("0")
    assert await line.receive() == HungUp()
