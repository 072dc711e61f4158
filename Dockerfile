FROM node:22-bookworm-slim
RUN apt-get update \
 && apt-get install -y --no-install-recommends ca-certificates git tini \
 && rm -rf /var/lib/apt/lists/*

# The bundle holds all that it needs, so there is nothing to install.
COPY dist /opt/respack/dist

USER node
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/healthz`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
# tini reaps what git leaves behind.
ENTRYPOINT ["tini", "--", "node", "/opt/respack/dist/cli.js"]
CMD ["serve"]
