"""From what the caller holds to graphs: containers give rows, and each row gives a molecule."""
