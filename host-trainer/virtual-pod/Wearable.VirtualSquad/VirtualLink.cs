using Wearable.Coaching.Pods;
using Wearable.Pod.Ports;
using Wearable.Simulation.Pods;

namespace Wearable.VirtualSquad;

/// <summary>A virtual pod inside the page: the real firmware, heard through its real packets.</summary>
/// <param name="startS">The phone's time at which the pod is switched on.</param>
internal sealed class VirtualLink(VirtualPod pod, double startS) : IClockedLink
{
    // After the page has been frozen, the pod does not make up for all the time lost at once.
    private const double MostBehindS = 2;

    private PodSession? _session;
    private double _startS = startS;

    public VirtualPod Pod => pod;

    public bool IsInRange { get; set; } = true;

    public bool IsIdle => true;

    private double NowS => _startS + pod.Clock.TrueS;

    public void Open(PodSession session) => _session = session;

    public void Write(byte[] command) => pod.Radio.Write(command);

    public void PressButton() => pod.Board.IsButtonPressed = true;

    public void Close()
    {
        _session = null;
        pod.Radio.Disconnect();
    }

    public void RunUntil(double nowS)
    {
        if (nowS - NowS > MostBehindS)
        {
            _startS += nowS - NowS;
            pod.Radio.Disconnect();
        }

        while (NowS <= nowS)
        {
            pod.Turn();
            if (!IsInRange)
            {
                pod.Radio.Disconnect();
            }

            if (_session is not null)
            {
                Deliver(_session);
            }
        }
    }

    private void Deliver(PodSession session)
    {
        if (session.State == LinkState.Connected && !pod.Radio.IsConnected)
        {
            session.OnDisconnected();
        }
        else if (session.State == LinkState.Searching && IsInRange && pod.Radio.Connect())
        {
            session.OnConnected(NowS);
        }

        while (pod.Radio.Notifications.TryDequeue(out var notification))
        {
            if (notification.Characteristic == Characteristic.Data)
            {
                session.OnPacket(notification.Bytes, _startS + notification.SentS);
            }
        }

        // On the pod's own clock, which runs up to a tick ahead of the page's.
        session.Tick(NowS);
    }
}
