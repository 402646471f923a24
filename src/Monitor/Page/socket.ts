/**
 * Connects to the tool, and again whenever the connection is lost. Returns the way to send it a command.
 * Live/JsonSocket.cs is the other end.
 */
export function connect(onUpdate: (update: unknown) => void, onLost: () => void): (command: string) => void {
  let socket: WebSocket;
  const open = (): void => {
    socket = new WebSocket(`ws://${location.host}/stream`);
    socket.onmessage = (event: MessageEvent<string>) => {
      onUpdate(JSON.parse(event.data));
    };
    socket.onclose = () => {
      onLost();
      setTimeout(open, 1000);
    };
  };
  open();
  return (command) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(command);
  };
}
