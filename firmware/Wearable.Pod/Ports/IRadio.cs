namespace Wearable.Pod.Ports;

/// <summary>The BLE server, with one client at a time. docs/protocol.md lists its services.</summary>
internal interface IRadio
{
    /// <summary>Creates the services and starts advertising. Called once.</summary>
    /// <param name="sensorLocation">The value of the standard Sensor Location characteristic.</param>
    /// <param name="appearance">The standard number for what kind of device this is.</param>
    /// <param name="inbox">Is told of each connection and write from now on.</param>
    void Start(byte[] nameUtf8, int sensorLocation, int appearance, Inbox inbox);

    /// <summary>Starts advertising again, if it has stopped. Each call leaks about 60 bytes of the firmware's memory.</summary>
    void Advertise();

    bool IsSubscribed(Characteristic characteristic);

    /// <summary>Sends at most 20 bytes. False if the stack refused them; true does not prove that they arrived.</summary>
    bool Notify(Characteristic characteristic, byte[] packet, int count);

    /// <summary>Sets what a client reads as the standard Battery Level.</summary>
    void SetBattery(int percent);
}
