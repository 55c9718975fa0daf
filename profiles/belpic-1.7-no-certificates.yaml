format: 1
extends: belpic-1.7
description: Belgian eID, applet 1.7, without holder certificates
pki:
  certificates: {authentication: ~, signature: ~}
