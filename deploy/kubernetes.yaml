# Two workers beside servers that you already run. Push the image of deploy/Dockerfile, name it below, and create the secret:
#
#   kubectl create secret generic geocode \
#     --from-literal=ConnectionStrings__Postgres=postgres://... --from-literal=ConnectionStrings__RabbitMq=amqps://...
#
# Run `geocode migrate` as the schema's owner first. The workers' own role needs no right to change the schema.
apiVersion: v1
kind: ConfigMap
metadata:
  name: geocode
data:
  appsettings.json: |
    { "Geocode": { "Sources": {} } }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: geocode
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: geocode
  strategy:
    rollingUpdate:
      maxUnavailable: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: geocode
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
        prometheus.io/path: /metrics
    spec:
      automountServiceAccountToken: false
      # A service named geocode would put its own variables into the worker's environment.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: worker
          image: geocode:0.2.0
          args: [run]
          envFrom:
            - secretRef:
                name: geocode
          ports:
            - name: http
              containerPort: 8080
          # /healthz answers while the index is built and while a server is away: a restart would mend neither.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          # For a country's streets; see "Sizing" in docs/operations.md.
          resources:
            requests: { cpu: "1", memory: 1Gi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - { name: settings, mountPath: /etc/geocode, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: settings
          configMap:
            name: geocode
        - name: tmp
          emptyDir: {}
