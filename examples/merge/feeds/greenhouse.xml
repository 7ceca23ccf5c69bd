<news>
  <item date="2025-03-02">Tomatoes & peppers are sown.</item>
</news>
