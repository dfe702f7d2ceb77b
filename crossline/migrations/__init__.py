"""Alembic revisions, named `NNNN_subject.py`. A released revision is never edited."""
