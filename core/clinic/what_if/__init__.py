"""What-if outcomes for a clinic. `plan.py` lists the stages."""
