namespace Wearable.Pod.Ports;

/// <summary>The button, the LED, memory and power.</summary>
internal interface IBoard
{
    /// <summary>Whether this start is the end of a deep sleep.</summary>
    bool WokeFromSleep();

    /// <summary>Whether it was the timer that ended that sleep.</summary>
    bool WokeByTimer();

    /// <summary>Whether the button was pressed since the last call; at the first call, also whether it woke the pod.</summary>
    bool TakeButtonPress();

    void SetLed(bool lit);

    /// <summary>0 to 100, or -1 if no battery is seen.</summary>
    int BatteryPercent();

    /// <summary>How much of the heap the step log may take.</summary>
    int LogBytes();

    /// <summary>At least its low 16 bits are random, from one start to the next too.</summary>
    int RandomNumber();

    /// <summary>
    /// Sleeps until the button is pressed or, if asked, the sensor's interrupt pin is high or so many seconds have
    /// passed (0 for no timer). The program then starts anew.
    /// </summary>
    void DeepSleep(bool wakeOnMotion, int timerSeconds);

    void Restart();
}
