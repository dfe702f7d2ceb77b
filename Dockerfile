FROM python:3.12-slim AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md README.zh.md ./
COPY docs docs
COPY crossline crossline
RUN python -m venv /opt/crossline \
    && /opt/crossline/bin/pip install --no-cache-dir -c constraints.txt '.[sign]'

FROM python:3.12-slim
COPY --from=build /opt/crossline /opt/crossline
# A new volume takes its owner from the folder that it is mounted on.
RUN useradd --uid 10001 --create-home crossline \
    && install -d -o crossline -g crossline -m 700 /data /rig
ENV PATH=/opt/crossline/bin:$PATH CROSSLINE_HOME=/data PYTHONUNBUFFERED=1
USER crossline
WORKDIR /data
EXPOSE 8000
CMD ["crossline", "serve", "--host", "0.0.0.0", "--port", "8000"]
