# EI times the deflection, positive up, of a beam from x = 0 to L: first for x up to a, and then beyond.
# A cantilever or a propped one is fixed at x = 0. P and w act down, and the couple M counter-clockwise, at or up to a.
cantilever:
  point:
    - P*x^2*(-3*a + x)/(6)
    - -P*a^2*(-a + 3*x)/(6)
  couple:
    - M*x^2/(2)
    - M*a*(-a + 2*x)/(2)
  uniform:
    - -w*x^2*(6*L^2 - 4*L*x + x^2)/(24)
  partial:
    - -w*x^2*(6*a^2 - 4*a*x + x^2)/(24)
    - -a^3*w*(-a + 4*x)/(24)
  rising:
    - -w*x^2*(20*a^3 - 10*a^2*x + x^3)/(120*a)
    - -a^3*w*(-4*a + 15*x)/(120)
  falling:
    - w*x^2*(-10*a^3 + 10*a^2*x - 5*a*x^2 + x^3)/(120*a)
    - -a^3*w*(-a + 5*x)/(120)
simple:
  point:
    - -P*x*(-L + a)*(-2*L*a + a^2 + x^2)/(6*L)
    - -P*a*(-L + x)*(-2*L*x + a^2 + x^2)/(6*L)
  couple:
    - M*x*(2*L^2 - 6*L*a + 3*a^2 + x^2)/(6*L)
    - M*(-L + x)*(-2*L*x + 3*a^2 + x^2)/(6*L)
  uniform:
    - -w*x*(-L + x)*(-L^2 - L*x + x^2)/(24)
  partial:
    - -w*x*(4*L^2*a^2 - 4*L*a^3 - 4*L*a*x^2 + L*x^3 + a^4 + 2*a^2*x^2)/(24*L)
    - -a^2*w*(-L + x)*(-4*L*x + a^2 + 2*x^2)/(24*L)
  rising:
    - -w*x*(40*L^2*a^3 - 45*L*a^4 - 30*L*a^2*x^2 + 3*L*x^4 + 12*a^5 + 20*a^3*x^2)/(360*L*a)
    - -a^2*w*(-L + x)*(-10*L*x + 3*a^2 + 5*x^2)/(90*L)
  falling:
    - w*x*(-20*L^2*a^3 + 15*L*a^4 + 30*L*a^2*x^2 - 15*L*a*x^3 + 3*L*x^4 - 3*a^5 - 10*a^3*x^2)/(360*L*a)
    - -a^2*w*(-L + x)*(-20*L*x + 3*a^2 + 10*x^2)/(360*L)
propped:
  point:
    - P*x^2*(-L + a)*(6*L^2*a - 2*L^2*x - 3*L*a^2 - 2*L*a*x + a^2*x)/(12*L^3)
    - P*a^2*(-L + x)*(-2*L^2*a + 6*L^2*x - 2*L*a*x - 3*L*x^2 + a*x^2)/(12*L^3)
  couple:
    - -M*x^2*(-2*L^3 + 6*L^2*a - 3*L*a^2 - 2*L*a*x + a^2*x)/(4*L^3)
    - -M*a*(-L + x)*(-2*L^2*a + 4*L^2*x - 2*L*a*x - 2*L*x^2 + a*x^2)/(4*L^3)
  uniform:
    - -w*x^2*(-3*L + 2*x)*(-L + x)/(48)
  partial:
    - -w*x^2*(12*L^3*a^2 - 8*L^3*a*x + 2*L^3*x^2 - 12*L^2*a^3 + 3*L*a^4 + 4*L*a^3*x - a^4*x)/(48*L^3)
    - a^3*w*(-L + x)*(-2*L^2*a + 8*L^2*x - 2*L*a*x - 4*L*x^2 + a*x^2)/(48*L^3)
  rising:
    - -w*x^2*(40*L^3*a^3 - 20*L^3*a^2*x + 2*L^3*x^3 - 45*L^2*a^4 + 12*L*a^5 + 15*L*a^4*x - 4*a^5*x)/(240*L^3*a)
    - a^3*w*(-L + x)*(-8*L^2*a + 30*L^2*x - 8*L*a*x - 15*L*x^2 + 4*a*x^2)/(240*L^3)
  falling:
    - w*x^2*(-20*L^3*a^3 + 20*L^3*a^2*x - 10*L^3*a*x^2 + 2*L^3*x^3 + 15*L^2*a^4 - 3*L*a^5 - 5*L*a^4*x + a^5*x)/(240*L^3*a)
    - a^3*w*(-L + x)*(-2*L^2*a + 10*L^2*x - 2*L*a*x - 5*L*x^2 + a*x^2)/(240*L^3)
fixed:
  point:
    - P*x^2*(-L + a)^2*(-3*L*a + L*x + 2*a*x)/(6*L^3)
    - P*a^2*(-L + x)^2*(L*a - 3*L*x + 2*a*x)/(6*L^3)
  couple:
    - -M*x^2*(-L + a)*(L^2 - 3*L*a + 2*a*x)/(2*L^3)
    - -M*a*(-L + x)^2*(L*a - 2*L*x + 2*a*x)/(2*L^3)
  uniform:
    - -w*x^2*(-L + x)^2/(24)
  partial:
    - -w*x^2*(6*L^3*a^2 - 4*L^3*a*x + L^3*x^2 - 8*L^2*a^3 + 3*L*a^4 + 4*L*a^3*x - 2*a^4*x)/(24*L^3)
    - a^3*w*(-L + x)^2*(L*a - 4*L*x + 2*a*x)/(24*L^3)
  rising:
    - -w*x^2*(20*L^3*a^3 - 10*L^3*a^2*x + L^3*x^3 - 30*L^2*a^4 + 12*L*a^5 + 15*L*a^4*x - 8*a^5*x)/(120*L^3*a)
    - a^3*w*(-L + x)^2*(4*L*a - 15*L*x + 8*a*x)/(120*L^3)
  falling:
    - w*x^2*(-10*L^3*a^3 + 10*L^3*a^2*x - 5*L^3*a*x^2 + L^3*x^3 + 10*L^2*a^4 - 3*L*a^5 - 5*L*a^4*x + 2*a^5*x)/(120*L^3*a)
    - a^3*w*(-L + x)^2*(L*a - 5*L*x + 2*a*x)/(120*L^3)
