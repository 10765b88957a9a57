# From the root of the checkout: docker build --file deploy/Dockerfile --tag geocode .
FROM mcr.microsoft.com/dotnet/sdk:10.0.401 AS build
WORKDIR /source
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props ./
COPY db db
COPY src src
RUN dotnet publish src/Geocode.Worker --use-current-runtime --no-self-contained -p:PublishReadyToRun=true --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0.12
COPY --from=build /app /app
ENV PATH=/app:$PATH ASPNETCORE_URLS=http://+:8080

# Mount appsettings.json here.
WORKDIR /etc/geocode

# The image's user "app", by number, so that Kubernetes can tell that it is not root.
USER 1654
EXPOSE 8080
ENTRYPOINT ["geocode"]
CMD ["run"]
