import './voicemail.css';
import { Download } from 'lucide-react';
import { Fragment, useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import type { VoicemailView } from '../../admin/voicemail/routes.js';
import { apiUrl, path } from '../api/client.js';
import { Dialog, formatTime, Notice } from '../ui/index.js';

export function MessageDialog(props: {
  message: VoicemailView;
  onClose: () => void;
}): ReactElement {
  const { id, user, caller, callId, createdAt, properties } = props.message;
  const [isMissing, setMissing] = useState(false);
  const audio = apiUrl(path`/voicemails/${id}/audio`);
  const facts = [
    ['Mailbox', user],
    ['Caller', caller || 'Unknown'],
    ['Received', formatTime(createdAt)],
    ...Object.entries(properties),
  ];
  const footer = (
    <>
      {callId && (
        <Link className="button button-secondary" to={path`/calls/${callId}`}>
          Show the call
        </Link>
      )}
      <a
        className="button button-secondary"
        href={audio}
        download={`voicemail-${user}-${caller}.wav`}
      >
        <Download /> Download
      </a>
    </>
  );
  return (
    <Dialog title="Message" onClose={props.onClose} footer={footer}>
      <div className="stack">
        {isMissing ? (
          <Notice tone="danger">Its recording could not be loaded.</Notice>
        ) : (
          <audio className="message-audio" controls src={audio} onError={() => setMissing(true)} />
        )}
        <dl className="message-facts">
          {facts.map(([name, value], index) => (
            <Fragment key={index}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </Fragment>
          ))}
        </dl>
      </div>
    </Dialog>
  );
}
