"""The waveforms stored in a simulated ARB generator. Each class has a `WAVEFORM` pattern for its names."""
