import random

import pytest

from drivers.roles.generator import Generator
from drivers.scpi import ScpiDriver
from tests.drivers.second_client import CASES, audit


@pytest.mark.parametrize(("name", "role"), CASES, ids=lambda each: getattr(each, "__name__", each))
def test_no_setting_changed_by_another_client_is_accepted(name, role):
    chance = random.Random(1)
    counts = audit(name, role, lambda moments: chance.sample(moments, min(3, len(moments))))
    assert counts.keys() <= {"refused", "unaffected"}
    assert counts["refused"]


def test_the_audit_sees_a_driver_that_does_not_read_back(monkeypatch):
    monkeypatch.setattr(ScpiDriver, "require_unchanged", lambda *_: None)
    assert any(outcome.startswith("WRONG level") for outcome in audit("keysight-mxg", Generator, list))
