format: 1
extends: belpic-1.8
description: Belgian eID, applet 1.8, without holder certificates
pki:
  certificates: {authentication: ~, signature: ~}
