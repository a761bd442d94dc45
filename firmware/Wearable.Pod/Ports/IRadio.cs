namespace Wearable.Pod.Ports;

/// <summary>The BLE server, with one client at a time. docs/protocol.md lists its services.</summary>
internal interface IRadio
{
    /// <summary>Creates the services and starts advertising. Called once.</summary>
    /// <param name="sensorLocation">The value of the standard Sensor Location characteristic.</param>
    void Start(byte[] nameUtf8, int sensorLocation);

    /// <summary>0 while no client is connected; otherwise a positive number that differs for each connection.</summary>
    int Connection();

    bool IsSubscribed(Characteristic characteristic);

    /// <summary>Sends at most 20 bytes. False if the stack refused them; true does not prove that they arrived.</summary>
    bool Notify(Characteristic characteristic, byte[] packet, int count);

    /// <summary>
    /// Takes the oldest command that the present client has written. Returns its length, 1 to 20, or 0 if there is none.
    /// </summary>
    int Receive(byte[] command);

    /// <summary>When the command last taken arrived, by <see cref="IClock.Microseconds"/>.</summary>
    long ReceivedMicroseconds();

    /// <summary>Sets the standard Battery Level, for reading and notification.</summary>
    void SetBattery(int percent);
}
