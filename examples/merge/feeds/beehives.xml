<news>
  <item date="2025-03-20">Both colonies came through the winter.</item>
</news>
