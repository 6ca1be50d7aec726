name: cisco-hdlc
description: HDLC with Cisco's header, which names the protocol that it carries
extends: hdlc

header:
  - address:8 control:8 protocol:16
