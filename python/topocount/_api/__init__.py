"""The public functions and classes. Each leads its input through `_input` and `_compute`."""
