<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model id="whole_equation_seir" name="whole_equation_seir">
    <annotation>
      <scenario xmlns="urn:napas:scenario">{
 &quot;format&quot;: 1,
 &quot;model&quot;: {
  &quot;format&quot;: 1,
  &quot;id&quot;: &quot;whole_equation_seir&quot;,
  &quot;until&quot;: 100,
  &quot;compartments&quot;: {
   &quot;S&quot;: {
    &quot;initial&quot;: 990
   },
   &quot;E&quot;: {
    &quot;initial&quot;: 0,
    &quot;infected&quot;: true
   },
   &quot;I&quot;: {
    &quot;initial&quot;: 10,
    &quot;infected&quot;: true
   },
   &quot;R&quot;: {
    &quot;initial&quot;: 0
   }
  },
  &quot;parameters&quot;: {
   &quot;Lambda&quot;: {
    &quot;value&quot;: 10
   },
   &quot;mu&quot;: {
    &quot;value&quot;: 0.01
   },
   &quot;beta&quot;: {
    &quot;value&quot;: 0.0005
   },
   &quot;gamma&quot;: {
    &quot;value&quot;: 0.1
   },
   &quot;sigma&quot;: {
    &quot;value&quot;: 0.2
   }
  },
  &quot;flows&quot;: [
   {
    &quot;to&quot;: &quot;S&quot;,
    &quot;rate&quot;: &quot;Lambda-beta*S*I-mu*S&quot;
   },
   {
    &quot;to&quot;: &quot;E&quot;,
    &quot;rate&quot;: &quot;beta*S*I-(sigma+mu)*E&quot;,
    &quot;infection&quot;: true
   },
   {
    &quot;to&quot;: &quot;I&quot;,
    &quot;rate&quot;: &quot;sigma*E-(gamma+mu)*I&quot;
   },
   {
    &quot;to&quot;: &quot;R&quot;,
    &quot;rate&quot;: &quot;gamma*I-mu*R&quot;
   }
  ]
 },
 &quot;preset&quot;: &quot;default&quot;,
 &quot;parameters&quot;: {
  &quot;Lambda&quot;: 10.0,
  &quot;mu&quot;: 0.01,
  &quot;beta&quot;: 0.0005,
  &quot;gamma&quot;: 0.1,
  &quot;sigma&quot;: 0.2
 },
 &quot;initial&quot;: {
  &quot;S&quot;: 990.0,
  &quot;E&quot;: 0.0,
  &quot;I&quot;: 10.0,
  &quot;R&quot;: 0.0
 },
 &quot;until&quot;: 77.0,
 &quot;points&quot;: 501,
 &quot;method&quot;: &quot;rk4&quot;,
 &quot;step&quot;: 0.1,
 &quot;interventions&quot;: [],
 &quot;view&quot;: {
  &quot;layout&quot;: &quot;together&quot;,
  &quot;log_scale&quot;: false,
  &quot;equilibrium_lines&quot;: false,
  &quot;hidden&quot;: []
 },
 &quot;study&quot;: {
  &quot;seed&quot;: 1
 },
 &quot;page&quot;: &quot;curves&quot;
}</scenario>
    </annotation>
    <listOfCompartments>
      <compartment id="population" spatialDimensions="3" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="S" name="S" compartment="population" initialAmount="990" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species id="E" name="E" compartment="population" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species id="I" name="I" compartment="population" initialAmount="10" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species id="R" name="R" compartment="population" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="Lambda" name="Lambda" value="10" constant="true"/>
      <parameter id="mu" name="mu" value="0.01" constant="true"/>
      <parameter id="beta" name="beta" value="0.0005" constant="true"/>
      <parameter id="gamma" name="gamma" value="0.1" constant="true"/>
      <parameter id="sigma" name="sigma" value="0.2" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="to_S" reversible="false">
        <listOfProducts>
          <speciesReference species="S" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <listOfModifiers>
          <modifierSpeciesReference species="I"/>
        </listOfModifiers>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <minus/>
              <apply>
                <minus/>
                <ci> Lambda </ci>
                <apply>
                  <times/>
                  <ci> beta </ci>
                  <ci> S </ci>
                  <ci> I </ci>
                </apply>
              </apply>
              <apply>
                <times/>
                <ci> mu </ci>
                <ci> S </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="to_E" reversible="false">
        <listOfProducts>
          <speciesReference species="E" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <listOfModifiers>
          <modifierSpeciesReference species="I"/>
          <modifierSpeciesReference species="S"/>
        </listOfModifiers>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <minus/>
              <apply>
                <times/>
                <ci> beta </ci>
                <ci> S </ci>
                <ci> I </ci>
              </apply>
              <apply>
                <times/>
                <apply>
                  <plus/>
                  <ci> sigma </ci>
                  <ci> mu </ci>
                </apply>
                <ci> E </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="to_I" reversible="false">
        <listOfProducts>
          <speciesReference species="I" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <listOfModifiers>
          <modifierSpeciesReference species="E"/>
        </listOfModifiers>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <minus/>
              <apply>
                <times/>
                <ci> sigma </ci>
                <ci> E </ci>
              </apply>
              <apply>
                <times/>
                <apply>
                  <plus/>
                  <ci> gamma </ci>
                  <ci> mu </ci>
                </apply>
                <ci> I </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="to_R" reversible="false">
        <listOfProducts>
          <speciesReference species="R" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <listOfModifiers>
          <modifierSpeciesReference species="I"/>
        </listOfModifiers>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <minus/>
              <apply>
                <times/>
                <ci> gamma </ci>
                <ci> I </ci>
              </apply>
              <apply>
                <times/>
                <ci> mu </ci>
                <ci> R </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
