"""Builds, checks and runs the wheels, on one Linux x86-64 machine. The Makefile calls these."""
