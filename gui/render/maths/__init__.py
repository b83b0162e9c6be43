"""Typeset mathematics and the flow diagram."""
