namespace Wearable.Pod.Ports;

/// <summary>What the radio has heard. The radio fills it from a thread of its own, and the pod reads it at each tick.</summary>
internal sealed class Inbox
{
    public readonly CommandQueue Commands = new(64);

    /// <summary>Writes to the standard speed and cadence control point.</summary>
    public readonly CommandQueue ControlPoint = new(2);

    /// <summary>0 while no client is connected; otherwise a positive number that differs for each connection.</summary>
    public int Connection;

    private int _connections;

    /// <summary>Returns whether the client before is gone, so that the radio must forget what it subscribed to.</summary>
    public bool OnConnectionChanged(bool isConnected)
    {
        // Forgetting belongs to a connection's end, so that a first write reported ahead of its connection is kept. A full
        // event queue can drop the end, which then shows as one start after another.
        bool hasEnded = !isConnected || Connection != 0;
        if (hasEnded)
        {
            Connection = 0;
            Commands.Clear();
            ControlPoint.Clear();
        }

        if (isConnected)
        {
            _connections++;
            Connection = _connections;
        }

        return hasEnded;
    }
}
