export { Button, FileButton, IconButton } from './Button.js';
export { confirm } from './Confirm.js';
export { Dialog, FormDialog } from './Dialog.js';
export { Checkbox, Field, SearchBox, SelectField, TextArea, TextField } from './fields.js';
export { formatBytes, formatDuration, formatTime } from './format.js';
export { ContextMenu, Menu, type MenuItem } from './Menu.js';
export { Badge, EmptyState, Loaded, Notice, Page, Spinner } from './Page.js';
export { Pager, Table, type Column } from './Table.js';
export { toast, toastError } from './Toasts.js';
