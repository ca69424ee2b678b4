import './ui/tokens.css';
import './ui/ui.css';
import './ui/controls.css';
import { render } from 'preact';
import { Root } from './app/root.tsx';

render(<Root />, document.getElementById('app')!);
