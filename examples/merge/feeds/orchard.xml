<news>
  <item date="2025-04-12">The pears are in blossom.</item>
  <item date="2025-02-01">Winter pruning is finished.</item>
</news>
