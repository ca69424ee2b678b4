# Node 24 runs CP-SAT about twice as fast as Node 20.
FROM node:24-slim AS build
WORKDIR /source
COPY . .
RUN npm ci --no-audit --no-fund
RUN npm prune --omit=dev --ignore-scripts --no-audit --no-fund && rm -rf node_modules/@turnario
RUN mkdir bin && ln -s ../dist/packages/cli/bin/turnario.js bin/turnario

FROM node:24-slim
WORKDIR /app
COPY --from=build /source/node_modules node_modules
COPY --from=build /source/dist dist
COPY --from=build /source/bin bin
ENV PATH=/app/bin:$PATH
ENV NODE_ENV=production
ENV HOST=0.0.0.0
ENV HEALTH_PORT=8081
# By number, so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 8080 8081
ENTRYPOINT ["turnario"]
CMD ["--help"]
