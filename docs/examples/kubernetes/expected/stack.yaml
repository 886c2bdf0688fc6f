# Generated from stack.json. Edit that file, not this one.
apiVersion: v1
kind: Namespace
metadata:
  name: shop
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: web
  namespace: shop
  labels:
    app: "web"
    team: "storefront"
    tier: "production"
data:
  robots.txt: |
    User-agent: *
    Disallow: /account/

    Sitemap: /sitemap.xml
  theme.toml: |
    [colours]
      accent = "#0a7"
      text = "#222"
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: web
  namespace: shop
  labels:
    app: "web"
    team: "storefront"
    tier: "production"
spec:
  replicas: 3
  selector:
    matchLabels:
      app: web
  template:
    metadata:
      labels:
        app: "web"
        team: "storefront"
        tier: "production"
    spec:
      containers:
        - name: "web"
          image: "registry.example.com/shop/web:4.12.0"
          ports:
            - containerPort: 8080
              name: "http"
          env:
            - name: "API_URL"
              value: "http://api:9000"
            - name: "BANNER"
              value: "Sale: \"20% off\" #today"
            - name: "DEBUG"
              value: "no"
          resources:
            limits:
              cpu: "250m"
              memory: "256Mi"
          readinessProbe:
            httpGet:
              path: "/healthz"
              port: "http"
          volumeMounts:
            - mountPath: "/etc/web"
              name: "config"
      volumes:
        - name: config
          configMap:
            name: "web"
---
apiVersion: v1
kind: Service
metadata:
  name: web
  namespace: shop
  labels:
    app: "web"
    team: "storefront"
    tier: "production"
spec:
  selector:
    app: web
  ports:
    - name: http
      port: 8080
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: api
  namespace: shop
  labels:
    app: "api"
    team: "storefront"
    tier: "production"
spec:
  replicas: 2
  selector:
    matchLabels:
      app: api
  template:
    metadata:
      labels:
        app: "api"
        team: "storefront"
        tier: "production"
    spec:
      containers:
        - name: "api"
          image: "registry.example.com/shop/api:2.3.1"
          ports:
            - containerPort: 9000
              name: "http"
            - containerPort: 9100
              name: "metrics"
          env:
            - name: "POOL_SIZE"
              value: "20"
            - name: "TENANT_ID"
              value: "9007199254740993"
            - name: DATABASE_URL
              valueFrom:
                secretKeyRef:
                  name: api
                  key: database_url
            - name: PAYMENT_KEY
              valueFrom:
                secretKeyRef:
                  name: api
                  key: payment_key
          resources:
            limits:
              cpu: "500m"
              memory: "1Gi"
          readinessProbe:
            httpGet:
              path: "/ready"
              port: "http"
---
apiVersion: v1
kind: Service
metadata:
  name: api
  namespace: shop
  labels:
    app: "api"
    team: "storefront"
    tier: "production"
spec:
  selector:
    app: api
  ports:
    - name: http
      port: 9000
    - name: metrics
      port: 9100
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: mailer
  namespace: shop
  labels:
    app: "mailer"
    team: "storefront"
    tier: "production"
spec:
  replicas: 1
  selector:
    matchLabels:
      app: mailer
  template:
    metadata:
      labels:
        app: "mailer"
        team: "storefront"
        tier: "production"
    spec:
      containers:
        - name: "mailer"
          image: "registry.example.com/shop/mailer:1.0.7"
          resources:
            limits:
              cpu: "100m"
              memory: "128Mi"
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: shop
  namespace: shop
  labels:
    team: "storefront"
    tier: "production"
spec:
  tls:
    - hosts: [shop.example.com]
      secretName: shop-tls
  rules:
    - host: shop.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: web
                port:
                  name: http
          - path: /api
            pathType: Prefix
            backend:
              service:
                name: api
                port:
                  name: http
