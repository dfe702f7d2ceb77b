"""Runs the revisions inside the transaction that `crossline.bench.store.migrate` holds."""

from alembic import context

context.configure(
    connection=context.config.attributes["connection"], transactional_ddl=True, render_as_batch=True
)
context.run_migrations()
