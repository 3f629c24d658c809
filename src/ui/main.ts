import './styles/index.css';
import './shell/referee-app.ts';
