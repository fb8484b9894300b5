# Set `image` to where you pushed it, then:
#   kubectl apply -f docker/kubernetes.yaml

apiVersion: apps/v1
kind: Deployment
metadata:
  name: conica
  labels: {app.kubernetes.io/name: conica}
spec:
  # The autoscaler owns the number of replicas.
  selector:
    matchLabels: {app.kubernetes.io/name: conica}
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: {app.kubernetes.io/name: conica}
    spec:
      # Or the Service below would set CONICA_PORT to tcp://ADDRESS:80.
      enableServiceLinks: false
      automountServiceAccountToken: false
      # More than CONICA_DRAIN plus CONICA_GRACE.
      terminationGracePeriodSeconds: 35
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: conica
          image: conica:latest
          imagePullPolicy: IfNotPresent
          ports:
            - {name: http, containerPort: 8080}
          env:
            # To match the limit on processors, not the node's count.
            - {name: CONICA_WORKERS, value: "2"}
            - {name: CONICA_THREADS, value: "2"}
            # 3 GiB: enough for the largest body, and under the limit, so that too much work gets a
            # 503 and not a kill.
            - {name: CONICA_MAX_MEMORY, value: "3221225472"}
            # Time for every node to stop sending requests here.
            - {name: CONICA_DRAIN, value: "10"}
            - {name: CONICA_GRACE, value: "20"}
          resources:
            requests: {cpu: 500m, memory: 3584Mi}
            limits: {cpu: "2", memory: 3584Mi}
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 2
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 3
            failureThreshold: 3
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
---
apiVersion: v1
kind: Service
metadata:
  name: conica
  labels: {app.kubernetes.io/name: conica}
spec:
  selector: {app.kubernetes.io/name: conica}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: conica
  labels: {app.kubernetes.io/name: conica}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: conica}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
