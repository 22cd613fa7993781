"""Data that ships with the product: limits, channel plans, stations and examples."""

from pathlib import Path

ROOT = Path(__file__).parent
