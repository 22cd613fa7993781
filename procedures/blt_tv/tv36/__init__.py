"""The parts of BLT TV-36: what the clause prescribes, its arithmetic, and its report."""
