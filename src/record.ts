export { startRecording } from './contracts/recording/recorder.js';
