"""Frequency responses and their worst cases, on which design, analysis and plots all rest."""
