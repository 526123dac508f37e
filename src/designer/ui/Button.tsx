import { LoaderCircle, type LucideIcon } from 'lucide-react';
import { useRef, type ComponentProps, type ReactElement } from 'react';

export interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
  size?: 'small';
  icon?: LucideIcon;
  busy?: boolean;
}

export function Button(props: ButtonProps): ReactElement {
  const { variant = 'secondary', size, icon: Icon, busy, className, children, ...rest } = props;
  const classes = ['button', `button-${variant}`, size && `button-${size}`, className];
  return (
    <button
      type="button"
      {...rest}
      className={classes.filter(Boolean).join(' ')}
      disabled={rest.disabled || busy}
    >
      {busy ? <LoaderCircle className="spin" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({
  label,
  className = '',
  ...rest
}: ButtonProps & { icon: LucideIcon; label: string }): ReactElement {
  const classes = `button-icon ${className}`;
  return <Button variant="ghost" aria-label={label} title={label} className={classes} {...rest} />;
}

interface FileButtonProps extends ButtonProps {
  accept?: string;
  multiple?: boolean;
  onFiles: (files: File[]) => void;
}

export function FileButton({ accept, multiple, onFiles, ...rest }: FileButtonProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...rest} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        multiple={multiple}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // Otherwise choosing the same file again would be no change.
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}
