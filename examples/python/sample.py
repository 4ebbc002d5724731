def größe(radius: float) -> float:
    """The area of a circle,
    with "π" cut short."""
    return (3.141_592  # brackets join lines
            * radius**2)


print(f"{größe(2):.1f}")
