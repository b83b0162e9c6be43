"""The Clinic workspace: from a series of counts to a forecast and a one-page plan."""
