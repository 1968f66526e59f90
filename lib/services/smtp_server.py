"""An SMTP server on loopback that demands STARTTLS and a login, and saves each mail as JSON.

Usage: smtp_server.py FOLDER PORT PASSWORD. It writes its certificate authority to FOLDER/ca.pem.
"""
import email.policy
import json
import ssl
import sys
import threading
import time
from pathlib import Path

import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

folder, port, password = Path(sys.argv[1]), int(sys.argv[2]), sys.argv[3]


class Saver:
    async def handle_DATA(self, server, session, envelope):
        mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
        parts = {kind: mail.get_body((kind,)) for kind in ("plain", "html")}
        saved = {kind: part.get_content() for kind, part in parts.items() if part}
        saved.update(to=envelope.rcpt_tos, subject=mail["subject"])
        (folder / f"{time.time_ns()}.mail").write_text(json.dumps(saved))
        return "250 OK"


authority = trustme.CA()
authority.cert_pem.write_to_path(folder / "ca.pem")
context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
authority.issue_cert("127.0.0.1").configure_cert(context)
Controller(
    Saver(),
    hostname="127.0.0.1",
    port=port,
    server_hostname="localhost",
    tls_context=context,
    require_starttls=True,
    auth_required=True,
    authenticator=lambda *given: AuthResult(success=given[-1].password == password.encode(), handled=False),
).start()
print("Listening", flush=True)
threading.Event().wait()
