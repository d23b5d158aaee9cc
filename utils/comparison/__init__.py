"""The readers, judges and report of compare_with_dxc.py."""
